"""Running a report unattended: new projects, and the storage and checks of the daily workflow."""
