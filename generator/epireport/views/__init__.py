"""What each page says, as words, tables and figures. The site and the PDF lay out the same views."""
