### Pictures and badges, and the statuses and meters that pages share with them. Room is short.

phase-upcoming = Coming soon
phase-registration = Registration open
phase-open = Sale open
phase-paused = Paused
phase-sold-out = Sold out
phase-counting = Counting
phase-ended = Ended
phase-succeeded = Succeeded
phase-cancelled = Cancelled
phase-failed = Failed

meter-seats = { $part } of { $whole } seats taken
meter-sold = { $part } of { $whole } sold
meter-ordered = { $part } of { $whole } ordered
meter-requested = { $part } of { $whole } requested

picture-untitled = Token sale
picture-price-from = From { $price }
picture-soft-cap = Soft cap
picture-paid-in = { $amount } paid in

picture-supporter = Supporter
picture-grade = Grade
picture-grade-bronze = Bronze
picture-grade-silver = Silver
picture-grade-gold = Gold
picture-grade-platinum = Platinum
picture-badge-name = { $name } { $grade }
picture-badge-description = A supporter badge for buying in the sale { $sale }. It cannot be transferred.
