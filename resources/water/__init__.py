"""Water supply: hydrants, draft sites and the tanker shuttle."""
