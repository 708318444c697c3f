"""The environment of a kernel that runs a student's code."""

#: A class shares the computer, so each kernel keeps to one core.
ONE_THREAD = dict.fromkeys(
    ("SPINQUANT_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"
)
