"""The one place that reads tables, from CSV or XLSX, as people really save them."""
