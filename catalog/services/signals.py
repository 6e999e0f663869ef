from django.dispatch import Signal

# Sent with `record` and `actor`, inside the transaction that approved it.
record_approved = Signal()
