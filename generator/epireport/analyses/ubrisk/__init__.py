"""The UBrisk method of Montserrat Guillen, Universitat de Barcelona."""
