"""What a column holds. Headings only propose a reading, and its values decide."""
