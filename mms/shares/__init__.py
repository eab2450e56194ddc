"""Maximin shares: proven bounds, with a witness partition."""

from mms.shares.share import Share
from mms.shares.solve import all_shares, maximin_share

__all__ = ["Share", "all_shares", "maximin_share"]
