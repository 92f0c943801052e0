"""Links the harness of `check` into one object that exports only its entry points."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

# The first archive is the library's own.
_SEAL = 'ld.lld -r -o "$1" --whole-archive "$2" --no-whole-archive "${@:3}" && llvm-objcopy "$1" '

def _sealed_object_impl(ctx):
    inputs = ctx.attr.library[CcInfo].linking_context.linker_inputs.to_list()
    archives = [
        library.pic_static_library or library.static_library
        for linker_input in inputs
        for library in linker_input.libraries
    ]
    output = ctx.actions.declare_file(ctx.label.name + ".o")
    ctx.actions.run_shell(
        inputs = archives,
        outputs = [output],
        command = _SEAL + " ".join(["--keep-global-symbol=" + name for name in ctx.attr.exports]),
        arguments = [output.path] + [archive.path for archive in archives],
        mnemonic = "SealObject",
        use_default_shell_env = True,
    )
    return [DefaultInfo(files = depset([output]))]

sealed_object = rule(
    doc = """A relocatable object with `library` and what it needs of its dependencies.

All but `exports` are local, so none can clash with a user's, or with a linked libiterhash.""",
    implementation = _sealed_object_impl,
    attrs = {
        "exports": attr.string_list(mandatory = True),
        "library": attr.label(mandatory = True, providers = [CcInfo]),
    },
)
