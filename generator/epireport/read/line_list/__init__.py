"""Line lists, which have a row for each person. A list is turned into counts at once, and only they are read on."""
