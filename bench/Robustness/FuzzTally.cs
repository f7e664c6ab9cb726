namespace MarkovGrove.Bench;

/// <summary>The inputs that gave a result, those that were refused in one line, and any that ended otherwise.</summary>
internal sealed record FuzzTally(int Results, int Refusals, List<string> Faults)
{
    public static FuzzTally Of(int runs, Func<int, (string Input, Func<double[]> Parse)> attempt)
    {
        int results = 0;
        int refusals = 0;
        var faults = new List<string>();
        for (int run = 0; run < runs; run++)
        {
            (string input, Func<double[]> parse) = attempt(run);
            try
            {
                double[] numbers = parse();
                if (!numbers.All(double.IsFinite))
                {
                    throw new ArithmeticException("A number is not finite.");
                }

                results++;
            }
            catch (InputException error) when (IsOneLine(error.Message))
            {
                refusals++;
            }
            catch (Exception error)
            {
                faults.Add($"run {run}: {Words.Printable(input)}: {error}");
            }
        }

        return new FuzzTally(results, refusals, faults);
    }

    private static bool IsOneLine(string message) =>
        !message.Contains('\n', StringComparison.Ordinal) && message.EndsWith('.');
}
