"""Cannot start at all, whatever the instance."""

import a_module_that_is_not_here

a_module_that_is_not_here.solve()
