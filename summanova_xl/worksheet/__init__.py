"""The worksheet functions: cell values in, tables out. This is the code that Excel and Calc call."""

from ..stats import InputError
from .anova import ANOVA_FACTORIAL, ANOVA_ONEWAY
from .apa import ANOVA_APA
from .checks import ANOVA_CHECK, ANOVA_GRIM
from .contrasts import ANOVA_CONTRAST, ANOVA_SIMPLE
from .declaration import FUNCTIONS
from .estimates import ANOVA_COEFFICIENTS, ANOVA_MEANS
from .lookup import ANOVA_GET
from .planning import ANOVA_EFFECT_SIZE, ANOVA_POWER
from .posthoc import ANOVA_POSTHOC
from .recover import ANOVA_FROM_SS, ANOVA_RECOVER
from .repeated import ANOVA_MIXED, ANOVA_REPEATED
from .scores import ANOVA_DESCRIBE, ANOVA_EXACT_DATA, ANOVA_SD
from .steps import ANOVA_STEPS
from .ttest import ANOVA_TTEST
from .unequal_variances import ANOVA_VARIANCES, ANOVA_WELCH

__all__ = [
    "ANOVA_APA",
    "ANOVA_CHECK",
    "ANOVA_COEFFICIENTS",
    "ANOVA_CONTRAST",
    "ANOVA_DESCRIBE",
    "ANOVA_EFFECT_SIZE",
    "ANOVA_EXACT_DATA",
    "ANOVA_FACTORIAL",
    "ANOVA_FROM_SS",
    "ANOVA_GET",
    "ANOVA_GRIM",
    "ANOVA_MEANS",
    "ANOVA_MIXED",
    "ANOVA_ONEWAY",
    "ANOVA_POSTHOC",
    "ANOVA_POWER",
    "ANOVA_RECOVER",
    "ANOVA_REPEATED",
    "ANOVA_SD",
    "ANOVA_SIMPLE",
    "ANOVA_STEPS",
    "ANOVA_TTEST",
    "ANOVA_VARIANCES",
    "ANOVA_WELCH",
    "FUNCTIONS",
    "InputError",
]
