"""Envelopes of moving loads, found on the cubics of the influence lines without stepping."""
