"""Patients: how many, CPR, and who took them where. No name is ever asked for."""
