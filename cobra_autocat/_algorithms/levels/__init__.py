"""The exact sweep: the largest α* that each arc can take part in, with its proof."""
