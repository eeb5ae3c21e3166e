"""From text to trees. TeX and keyboard notation go through one grammar, and may be mixed.

The grammar is written by hand. What a text means here depends on its spaces (`20p50` against
`20 * p50`), and on the names defined so far (`nv` is n times v only if both are known). A parser
library would need a hand-written lexer for just those parts, and they are most of the work.
"""
