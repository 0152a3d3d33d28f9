"""Reminders, the ladder and outside messages through random faults, over two replicas.

    python -m benchmarks.soak [--seed N] [--reminders N] [--seconds N]

The seed fixes the deadlines and the order of the faults. Their exact timing is up to the machine.
"""
