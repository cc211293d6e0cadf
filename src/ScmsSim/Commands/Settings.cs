using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Commands;

/// <summary>The <c>ScmsSim</c> section of the configuration. Flags override it.</summary>
internal sealed class Settings
{
    public const int MaxThreads = RunContext.MaxThreads;

    [Required]
    public string Engine { get; set; } = "fast";

    /// <summary>0 means one for each core.</summary>
    [Range(0, MaxThreads)]
    public int Threads { get; set; }

    [Range(0, 1000)]
    public int MismatchesShown { get; set; } = 3;
}

[OptionsValidator]
internal sealed partial class SettingsValidator : IValidateOptions<Settings>;

internal static class SettingsLoader
{
    private const string FileName = "appsettings.json";

    /// <summary>Reads the tool's own file, then the current folder's, then the environment, and validates the result.</summary>
    /// <remarks>Only the documented settings are read, since the current folder's file may be another program's.</remarks>
    public static (Settings Settings, LogLevel LogLevel) Load(ConfigurationManager configuration)
    {
        try
        {
            configuration
                .AddJsonFile(Path.Combine(AppContext.BaseDirectory, FileName), optional: true, reloadOnChange: false)
                .AddJsonFile(Path.GetFullPath(FileName), optional: true, reloadOnChange: false)
                .AddEnvironmentVariables();
            var settings = configuration.GetSection("ScmsSim").Get<Settings>() ?? new();
            if (new SettingsValidator().Validate("ScmsSim", settings) is { Failed: true } result)
            {
                throw new InputException(result.FailureMessage);
            }

            _ = Vocabularies.Engines.Parse(settings.Engine);
            return (settings, configuration.GetValue("Logging:LogLevel:Default", LogLevel.Warning));
        }
        catch (Exception error)
            when (error is InputException or InvalidDataException or InvalidOperationException or UnauthorizedAccessException)
        {
            string detail = error is InvalidDataException ? $"{error.Message} {error.GetBaseException().Message}" : error.Message;
            throw new InputException($"A setting in {FileName} or the environment is wrong. {detail}");
        }
    }
}
