namespace MarkovGrove.Tests;

public sealed class MatrixTests
{
    [Fact]
    public void ProductsMatchTheDefinitionAtAwkwardSizes()
    {
        var random = new RandomStream(seed: 1, "products");
        (int Rows, int Inner, int Columns)[] sizes = [(1, 1, 1), (3, 70, 45), (5, 33, 128), (2, 0, 9)];
        foreach ((int rows, int inner, int columns) in sizes)
        {
            var left = new Matrix(rows, inner, Synthetic.White(rows * inner, random));
            var right = new Matrix(inner, columns, Synthetic.White(inner * columns, random));
            Check.Close(ByDefinition(left, right).Data, left.Times(right).Data, tolerance: 1e-12);
        }
    }

    private static Matrix ByDefinition(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        for (int row = 0; row < product.Rows; row++)
        {
            for (int column = 0; column < product.Columns; column++)
            {
                product[row, column] = Enumerable.Range(0, left.Columns).Sum(k => left[row, k] * right[k, column]);
            }
        }

        return product;
    }
}
