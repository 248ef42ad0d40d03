"""Pure functions of series. Nothing here touches a file, network or clock."""
