load("//ci/bazel:defs.bzl", "python_test")

python_test(
    name = "check_test",
    data = [
        "checking.py",
        "//:runtime",
        "//tests/data:subjects",
    ],
)

python_test(
    name = "reports_test",
    data = glob(["subjects/*.c"]) + [
        "checking.py",
        "//:runtime",
    ],
)
