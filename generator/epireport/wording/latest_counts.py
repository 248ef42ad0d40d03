"""The messages that set a week's or a month's count of events beside the one before."""

from epireport.model.phrase import Phrase
from epireport.wording.periods import ByPeriod


class Had:
    """`wording.latest` chooses among these."""

    none = ByPeriod(Phrase("The week to {day} had no {measure}."), Phrase("{day:month} had no {measure}."))
    none_after = ByPeriod(
        Phrase("The week to {day} had no {measure}, after {before} the week before."),
        Phrase("{day:month} had no {measure}, after {before} the month before."),
    )
    none_again = ByPeriod(
        Phrase("The week to {day} had no {measure}, like the week before."),
        Phrase("{day:month} had no {measure}, like the month before."),
    )
    some = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}."), Phrase("{day:month} had {count} {measure:counted}.")
    )
    after_none = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, after none the week before."),
        Phrase("{day:month} had {count} {measure:counted}, after none the month before."),
    )
    same = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, like the week before."),
        Phrase("{day:month} had {count} {measure:counted}, like the month before."),
    )
    after = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, after {before} the week before."),
        Phrase("{day:month} had {count} {measure:counted}, after {before} the month before."),
    )
    about_as_many = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, about as many as the week before."),
        Phrase("{day:month} had {count} {measure:counted}, about as many as the month before."),
    )
    more = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, {size:whole_share} more than the week before."),
        Phrase("{day:month} had {count} {measure:counted}, {size:whole_share} more than the month before."),
    )
    fewer = ByPeriod(
        Phrase("The week to {day} had {count} {measure:counted}, {size:whole_share} fewer than the week before."),
        Phrase("{day:month} had {count} {measure:counted}, {size:whole_share} fewer than the month before."),
    )
