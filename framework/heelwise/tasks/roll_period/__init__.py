"""Roll period and GM, and what records of roll say of them."""
