"""The student works: predictions with a diagnosis, a check of their own result, and exercises."""
