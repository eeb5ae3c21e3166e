"""What London's two calculators share."""
