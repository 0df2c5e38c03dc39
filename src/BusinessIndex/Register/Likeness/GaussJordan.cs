namespace BusinessIndex.Likeness;

/// <summary>
/// The one piece of algebra that learning needs. A library for it would add megabytes to the install.
/// </summary>
internal static class GaussJordan
{
    /// <summary>Solves linear equations in place. A positive definite matrix needs no pivoting.</summary>
    /// <param name="matrix">Row after row.</param>
    public static double[] Solve(double[] matrix, double[] right)
    {
        var size = right.Length;
        for (var pivot = 0; pivot < size; pivot++)
        {
            foreach (var row in Enumerable.Range(0, size).Where(row => row != pivot))
            {
                var factor = matrix[(row * size) + pivot] / matrix[(pivot * size) + pivot];
                right[row] -= factor * right[pivot];
                for (var column = pivot; column < size; column++)
                {
                    matrix[(row * size) + column] -= factor * matrix[(pivot * size) + column];
                }
            }
        }

        return [.. right.Select((value, row) => value / matrix[(row * size) + row])];
    }
}
