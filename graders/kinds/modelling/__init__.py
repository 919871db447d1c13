"""Task kinds for models, flows, relaxations and integer programs."""
