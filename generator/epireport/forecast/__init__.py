"""Forecast models behind one interface, backtests and scores. Nothing here touches a file, network or clock."""
