"""Forecasts as a submission to a forecast hub, by the rules in its `tasks.json`."""
