namespace MarkovGrove.Cli;

/// <summary>The flags that state a design: its formula, its random factors, and what it adjusts for.</summary>
internal sealed class DesignFlags(Command command, string formulaHelp)
{
    private readonly Option<string> formula = command.Value("--formula", "FORMULA", formulaHelp, required: true);

    private readonly Option<string> subject = command.Value(
        "--subject",
        "COLUMN",
        "Repeated measures: whose each curve is"
    );

    private readonly Option<string> item = command.Value(
        "--item",
        "COLUMN",
        "A second random factor, such as words, sessions or litters: crossed with the subjects, or nested"
    );

    private readonly Option<string> adjust = command.Value(
        "--adjust",
        "COLUMNS",
        "What to allow for and not test, such as \"sex + num(PC*)\""
    );

    /// <summary>The formula, with the item and the adjustments written into it.</summary>
    public string Formula(Invocation run)
    {
        InputException.Require(
            run.Text(item) is null || run.Text(item) != Subject(run),
            $"{item.Spelled()} and {subject.Spelled()} name the same column. Give only {subject.Spelled()}."
        );
        InputException.Require(
            run.Text(item) is null || Subject(run) is not null || run.Text(formula)!.Contains('|'),
            $"{item.Spelled()} names a second random factor. Name the subjects with {subject.Spelled()}; "
                + $"or, if there is only this one, give it as {subject.Spelled()}."
        );
        return MarkovGrove.Formula.Extended(run.Text(formula)!, run.Text(item), run.Text(adjust));
    }

    public string? Subject(Invocation run) => run.Text(subject);
}
