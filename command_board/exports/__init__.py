"""The paperwork: the after-action report, ICS forms, the log as CSV, a NERIS draft and paper worksheets."""
