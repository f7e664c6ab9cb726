namespace MarkovGrove;

/// <summary>
/// A dense row-major matrix whose products run on the SIMD kernels; MathNet's managed products are scalar.
/// </summary>
internal sealed class Matrix(int rows, int columns, double[] data)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)]) { }

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Data { get; } = data;

    public ref double this[int row, int column] => ref Data[(row * Columns) + column];

    public static Matrix FromRows(IReadOnlyList<double[]> rows, int columns)
    {
        var matrix = new Matrix(rows.Count, columns);
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i].CopyTo(matrix.Row(i));
        }

        return matrix;
    }

    /// <summary>One row, which shares its memory with the values.</summary>
    public static Matrix RowVector(double[] values) => new Matrix(rows: 1, values.Length, values);

    public static Matrix Identity(int size)
    {
        var matrix = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            matrix[i, i] = 1;
        }

        return matrix;
    }

    /// <summary>The rows of each part, one part under another.</summary>
    public static Matrix Stack(IReadOnlyList<Matrix> parts)
    {
        var matrix = new Matrix(parts.Sum(part => part.Rows), parts[0].Columns);
        int filled = 0;
        foreach (Matrix part in parts)
        {
            part.Data.CopyTo(matrix.Data, filled);
            filled += part.Data.Length;
        }

        return matrix;
    }

    /// <summary>The same as <see cref="Stack"/>, but a single part is returned as it is, and not copied.</summary>
    public static Matrix StackOrOnly(IReadOnlyList<Matrix> parts) => parts.Count == 1 ? parts[0] : Stack(parts);

    /// <summary>The parts along the diagonal, with zeros elsewhere.</summary>
    public static Matrix BlockDiagonal(IReadOnlyList<Matrix> parts)
    {
        var matrix = new Matrix(parts.Sum(part => part.Rows), parts.Sum(part => part.Columns));
        int firstRow = 0;
        int firstColumn = 0;
        foreach (Matrix part in parts)
        {
            for (int i = 0; i < part.Rows; i++)
            {
                part.Row(i).CopyTo(matrix.Row(firstRow + i)[firstColumn..]);
            }

            firstRow += part.Rows;
            firstColumn += part.Columns;
        }

        return matrix;
    }

    /// <summary>A view of a row.</summary>
    public Span<double> Row(int row) => Data.AsSpan(row * Columns, Columns);

    /// <summary>A copy of a column.</summary>
    public double[] Column(int column)
    {
        double[] values = new double[Rows];
        for (int i = 0; i < Rows; i++)
        {
            values[i] = this[i, column];
        }

        return values;
    }

    public Matrix Copy() => new Matrix(Rows, Columns, (double[])Data.Clone());

    /// <summary>A copy with each row multiplied by its factor.</summary>
    public Matrix WithRowsScaled(ReadOnlySpan<double> factors)
    {
        var result = new Matrix(Rows, Columns);
        for (int i = 0; i < Rows; i++)
        {
            Vectors.AddScaled(result.Row(i), factors[i], Row(i));
        }

        return result;
    }

    /// <summary>Copies the rows of the source to the given rows.</summary>
    public void SetRows(ReadOnlySpan<int> rows, Matrix source)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            source.Row(i).CopyTo(Row(rows[i]));
        }
    }

    public Matrix Transposed()
    {
        var result = new Matrix(Columns, Rows);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                result[j, i] = this[i, j];
            }
        }

        return result;
    }

    public Matrix SelectRows(ReadOnlySpan<int> chosen)
    {
        var result = new Matrix(chosen.Length, Columns);
        for (int i = 0; i < chosen.Length; i++)
        {
            Row(chosen[i]).CopyTo(result.Row(i));
        }

        return result;
    }

    public Matrix SelectColumns(ReadOnlySpan<int> chosen)
    {
        var result = new Matrix(Rows, chosen.Length);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < chosen.Length; j++)
            {
                result[i, j] = this[i, chosen[j]];
            }
        }

        return result;
    }

    public Matrix Times(Matrix right)
    {
        var result = new Matrix(Rows, right.Columns);
        MatrixKernels.AddProduct(result, factor: 1, this, right);
        return result;
    }

    /// <summary>Adds <paramref name="left"/> times <paramref name="right"/> in place.</summary>
    public void AddProduct(Matrix left, Matrix right) => MatrixKernels.AddProduct(this, factor: 1, left, right);

    /// <summary>Subtracts <paramref name="left"/> times <paramref name="right"/> in place.</summary>
    public void SubtractProduct(Matrix left, Matrix right) => MatrixKernels.AddProduct(this, factor: -1, left, right);

    /// <summary>A row for the mean of each group of rows.</summary>
    public Matrix RowMeans(int[][] groups)
    {
        var means = new Matrix(groups.Length, Columns);
        foreach ((int group, int[] rows) in groups.Index())
        {
            foreach (int row in rows)
            {
                Vectors.AddScaled(means.Row(group), 1.0 / rows.Length, Row(row));
            }
        }

        return means;
    }

    public double Trace() => Enumerable.Range(0, Rows).Sum(i => this[i, i]);

    /// <summary>The sum of squares of each row.</summary>
    public double[] RowSquares() => [.. Enumerable.Range(0, Rows).Select(row => Vectors.Dot(Row(row), Row(row)))];

    /// <summary>The sum of squares of each column.</summary>
    public double[] ColumnSquares()
    {
        double[] sums = new double[Columns];
        for (int i = 0; i < Rows; i++)
        {
            Vectors.AddSquares(sums, Row(i));
        }

        return sums;
    }
}
