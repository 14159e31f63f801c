"""What we have: units, call signs, requests, staffing and duties."""
