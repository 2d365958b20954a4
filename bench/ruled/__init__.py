"""The peers' models of ties, blocks, travel and limits. Each suits one shape of problem."""
