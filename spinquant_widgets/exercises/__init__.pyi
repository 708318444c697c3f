from .folding import fold_solutions as fold_solutions
from .personal import personal_data as personal_data
from .quizzes import quiz as quiz
from .sizes import size as size
from .trying import check as check
