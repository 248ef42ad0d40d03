"""Withholding small figures by group, so that no sum or difference of the published ones gives them back.

The proof is by example. For each small figure, a few people are found whose groups could be exchanged so that the
figure changes, and every figure that the exchange would change is withheld. The published figures then fit both the
true list and the altered one, so nothing worked out from them can tell which is true.
"""
