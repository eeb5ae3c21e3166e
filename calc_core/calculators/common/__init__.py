"""What calculators are built from: fields, reports, and the parts that several share."""
