"""Addresses that another system calls with its alerts or pages."""
