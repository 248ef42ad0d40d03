"""The values that every stage shares: calendars, measures, places, series and notes."""
