# Made-up credentials for the scanner to find.
DEBUG = False
DATABASE = "postgres://app:made-up@localhost/shop"
API_KEY = "not-a-real-key"
password = read_password()
AWS_ACCESS_KEY = "AKIAIOSFODNN7EXAMPLE"
