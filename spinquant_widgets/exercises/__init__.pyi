from .browser_size import size as size
from .folding import fold_solutions as fold_solutions
from .quizzes import quiz as quiz
from .self_check import check as check
from .student_data import personal_data as personal_data
