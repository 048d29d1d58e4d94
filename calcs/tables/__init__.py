"""The member table: the web grid, pasted text, CSV, TSV and XLSX."""
