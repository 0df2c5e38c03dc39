namespace BusinessIndex.Likeness;

/// <summary>A value for each <see cref="Feature"/> of one pair.</summary>
internal readonly struct FeatureVector()
{
    public float[] Values { get; } = new float[Weights.Count];

    public double this[Feature feature]
    {
        get => Values[(int)feature];
        set => Values[(int)feature] = (float)value;
    }

    public void Flag(Feature feature, bool holds) => Values[(int)feature] = holds ? 1 : 0;
}
