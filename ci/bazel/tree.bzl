"""Lays files out as they are installed, so that a build behaves as an installation does."""

def _install_tree_impl(ctx):
    outputs = []
    for target, destination in ctx.attr.files.items():
        for source in target.files.to_list():
            path = destination
            if path.endswith("/"):
                path += source.short_path[len(source.owner.package) + 1:]
            output = ctx.actions.declare_file(ctx.attr.root + "/" + path)
            outputs.append((source, output))

    # Copies, not links: the program finds its files from its own real path.
    plan = ctx.actions.declare_file(ctx.label.name + ".plan")
    ctx.actions.write(plan, "".join([s.path + "\n" + o.path + "\n" for s, o in outputs]))
    ctx.actions.run_shell(
        inputs = [plan] + [source for source, _ in outputs],
        outputs = [output for _, output in outputs],
        command = 'xargs -r -d "\\n" -n 2 cp -L <"$1"',
        arguments = [plan.path],
        mnemonic = "InstallTree",
        use_default_shell_env = True,
    )
    files = depset([output for _, output in outputs])
    return [DefaultInfo(files = files, runfiles = ctx.runfiles(transitive_files = files))]

install_tree = rule(
    doc = """Copies each target's file to a path under `root`.

A path that ends in a slash takes many files, each with its path inside its package.""",
    implementation = _install_tree_impl,
    attrs = {
        "files": attr.label_keyed_string_dict(allow_files = True, mandatory = True),
        "root": attr.string(default = "dist"),
    },
)
