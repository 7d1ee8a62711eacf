"""Algorithm 1 run by the learner, with each of her choices held to what the paper allows."""
