using System.Text.Json;
using System.Text.Json.Serialization;

namespace BusinessIndex.Journals;

/// <summary>Something that a person decided.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Correction), "correction")]
[JsonDerivedType(typeof(RulingLine), "ruling")]
[JsonDerivedType(typeof(Withdrawal), "withdrawal")]
[JsonDerivedType(typeof(Loss), "loss")]
internal abstract record JournalLine
{
    /// <summary>Its place in the journal, from 1.</summary>
    [JsonPropertyOrder(-1)]
    public int Number { get; init; }

    public DateTimeOffset At { get; init; }

    public string By { get; init; } = "";

    public string Why { get; init; } = "";

    /// <summary>Equal for two lines in which one person says the same, for the same reason.</summary>
    internal JournalLine Gist => this with { Number = 0, At = default };

    public abstract string Describe();
}

/// <param name="Value">Empty leaves the field blank.</param>
/// <param name="SourceValue">What the sources gave when the correction was made.</param>
internal sealed record Correction(long Ubrn, string Column, string Value, string? SourceValue) : JournalLine
{
    public override string Describe() => $"{Ubrn}: {Column} is {(Value == "" ? "blank" : Value)}";
}

/// <param name="One">A record's source and reference, such as "CH 07247231", like <paramref name="Other"/>.</param>
internal sealed record RulingLine(string One, string Other, bool Same) : JournalLine
{
    public override string Describe() => $"{One} and {Other} are {(Same ? "the same" : "different")}";
}

internal sealed record Withdrawal(int Withdraws) : JournalLine
{
    public override string Describe() => $"withdraws line {Withdraws}";
}

/// <summary>Stands in for a line that damage took, so that no number is used again, or records the mending.</summary>
internal sealed record Loss(bool IsStandIn) : JournalLine
{
    public override string Describe() => IsStandIn ? "this line was lost" : "mends the journal";
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(JournalLine))]
internal sealed partial class JournalJson : JsonSerializerContext;
