import os

from hmo_lib.teaching.execute import kernel_environment

os.environ.update(kernel_environment())  # for the kernels that nbval and the tests start
