"""The states that several subjects read: the rolls of a PAR, the MAYDAYs and the orders to leave."""
