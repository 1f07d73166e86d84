"""The worksheet functions: cell values in, tables out. This is the code that Excel and Calc call."""

from .anova import ANOVA_FACTORIAL, ANOVA_ONEWAY
from .declaration import FUNCTIONS
from .lookup import ANOVA_GET
from .ttest import ANOVA_TTEST

__all__ = ["ANOVA_FACTORIAL", "ANOVA_GET", "ANOVA_ONEWAY", "ANOVA_TTEST", "FUNCTIONS"]
