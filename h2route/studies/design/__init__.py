"""`h2route design`: a chain for each carrier between two ports, sized and ranked."""
