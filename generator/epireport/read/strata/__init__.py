"""Tables that divide people by age, sex or anything else: everyone's figures, and those of each group."""
