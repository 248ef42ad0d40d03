"""The methods of the COVID-19 reports by the BIOCOMSC group of the Universitat Politècnica de Catalunya."""
