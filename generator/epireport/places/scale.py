"""How large the places of a column are said to be."""

from enum import IntEnum


class Scale(IntEnum):
    """What a heading says of its places, from the largest to the smallest. Many headings say nothing."""

    COUNTRY = 1
    STATE = 2
    """A state or province, which is never a country."""
    COUNTY = 3
    """A county or district. In Kenya and Portugal these are the first level."""
    LOCAL = 4
    """A town, ward or facility, which is not the region that it may share a name with."""
