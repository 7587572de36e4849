"""A hull afloat: upright hydrostatics and the balance in heel and in waves."""
