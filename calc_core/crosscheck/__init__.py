"""The integrals behind the checks that a visitor sees. They share no code with the engine."""
